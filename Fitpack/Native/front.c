/* The part of libfitpack.so that must run outside managed code: before the runtime starts, around each call, and wherever control
   may not come back (stopping the program, or a caller's error handler). The exported routines are generated, and included last. */
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fitpack.h"
#include "nag.h"

void fitpack_managed_welcome(void);
void fitpack_managed_last_reason(char *text, int capacity);
void fitpack_managed_set_max_threads(int count);

/* The routines need IEEE arithmetic: no traps, rounding to nearest, subnormal numbers. A program built with -ffpe-trap or -Ofast has
   other settings. They are set aside for the call, and the exception flags that the call raises are dropped. */
#if defined(__x86_64__)
#include <xmmintrin.h>

typedef unsigned arithmetic;
enum { IEEE_CONTROL = 0x1f80, EXCEPTION_FLAGS = 0x3f };

static inline arithmetic use_ieee(void)
{
    arithmetic callers = _mm_getcsr();
    if ((callers & ~EXCEPTION_FLAGS) != IEEE_CONTROL) _mm_setcsr(IEEE_CONTROL);
    return callers;
}

static inline void leave(arithmetic callers) { _mm_setcsr(callers); }

/* For other names of instruction sets the runtime's own check remains, which aborts with a less helpful message. */
static bool processor_suffices(void)
{
    __builtin_cpu_init();
    bool v3 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
    bool v4 = v3 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq");
    return strcmp(INSTRUCTION_SET, "x86-64-v4") == 0 ? v4 : strcmp(INSTRUCTION_SET, "x86-64-v3") == 0 ? v3 : true;
}
#else
#include <fenv.h>

typedef fenv_t arithmetic;

static inline arithmetic use_ieee(void)
{
    arithmetic callers;
    fegetenv(&callers);
    fesetenv(FE_DFL_ENV);
    return callers;
}

static inline void leave(arithmetic callers) { fesetenv(&callers); }

static bool processor_suffices(void) { return true; }
#endif

static void start_runtime(void)
{
    if (!processor_suffices()) {
        fputs("libfitpack.so was built for " INSTRUCTION_SET ", which this processor lacks. Build it on this machine, or name an older "
              "instruction set: Fitpack/Native/build OUT x86-64-v2\n", stderr);
        exit(EXIT_FAILURE);
    }
    /* The runtime starts at the first managed call, and would leave the whole program ignoring SIGPIPE. */
    struct sigaction on_broken_pipe;
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    fitpack_managed_set_max_threads(0);
    sigaction(SIGPIPE, &on_broken_pipe, NULL);
}

static inline arithmetic enter(void)
{
    static pthread_once_t started = PTHREAD_ONCE_INIT;
    static _Thread_local bool welcomed;
    arithmetic callers = use_ieee();
    if (__builtin_expect(!welcomed, false)) {
        pthread_once(&started, start_runtime);
        fitpack_managed_welcome();
        welcomed = true;
    }
    return callers;
}

const char *fitpack_last_reason(void)
{
    static _Thread_local char text[1024];
    arithmetic callers = enter();
    fitpack_managed_last_reason(text, sizeof text);
    leave(callers);
    return text;
}

void fitpack_set_max_threads(int count)
{
    arithmetic callers = enter();
    fitpack_managed_set_max_threads(count);
    leave(callers);
}

void fitpack_last_reason_(char *text, size_t length)
{
    /* Older compilers pass the length in 32 bits, and leave the rest of the register undefined. */
    length = (unsigned)length;
    const char *reason = fitpack_last_reason();
    memset(text, ' ', length);
    memcpy(text, reason, strnlen(reason, length));
}

void fitpack_set_max_threads_(const int *count) { fitpack_set_max_threads(*count); }

/* IFAIL on entry: 1 returns quietly, -1 prints, 0 prints and stops. Other values go by their sign. */
static void report_ifail(const char *name, int on_entry, int ifail)
{
    if (ifail == 0 || on_entry > 0) return;
    fprintf(stderr, " ** %s\n ** %s ends with IFAIL = %d%s\n", fitpack_last_reason(), name, ifail,
            on_entry == 0 ? ", and stops the program because IFAIL was 0 on entry" : "");
    if (on_entry == 0) exit(EXIT_FAILURE);
}

static const char *error_name(int code);

static void report_fail(const char *name, int code, NagError *fail)
{
    if (code == NE_NOERROR) {
        if (fail == NULL) return;
        fail->code = code;
        strcpy(fail->message, "NE_NOERROR: no error");
    } else if (fail == NULL) {
        fprintf(stderr, "%s: %s\n%s stops the program because it was given no NagError\n", error_name(code), fitpack_last_reason(), name);
        exit(EXIT_FAILURE);
    } else {
        fail->code = code;
        snprintf(fail->message, sizeof fail->message, "%s: %.470s", error_name(code), fitpack_last_reason());
        if (fail->print) fprintf(stderr, "%s\n", fail->message);
        if (fail->handler != NULL) fail->handler(fail->message, code, name);
    }
}

#include "entries.inc"
