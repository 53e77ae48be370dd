/* Calls each of NAG's C functions on polynomials, which a cubic spline must reproduce, and checks NagError and who owns each array.
   It is also valid C++. With an argument it makes an error that must stop the program. */
#include <nag.h>
#include <nag_stdlib.h>
#include <nage01.h>
#include <nage02.h>
#include <setjmp.h>
#include <stddef.h>
#include <string.h>

#include "check.h"

enum { M = 21, POINTS = M * M };
static double sites[M], ones[POINTS];
static NagError fail;

static double cubic(double x) { return 1 + x * (2 - x * x); }
static double bicubic(double x, double y) { return cubic(x) * (1 + y * y); }
static double wave(double x, double y) { return sin(5 * x) * cos(4 * y); }

static void tabulate(double (*function)(double, double), double f[POINTS])
{
    for (int i = 0; i < POINTS; i++) f[i] = function(sites[i / M], sites[i % M]);
}

static void free_curve(Nag_Spline *spline)
{
    NAG_FREE(spline->lamda);
    NAG_FREE(spline->c);
}

static void free_surface(Nag_2dSpline *spline)
{
    NAG_FREE(spline->lamda);
    NAG_FREE(spline->mu);
    NAG_FREE(spline->c);
}

static void check_cubic(Nag_Spline *spline)
{
    double s, d[4], integral;
    nag_1d_spline_evaluate(0.33, &s, spline, NAGERR_DEFAULT);
    CHECK_NEAR(s, cubic(0.33), 1e-13);
    nag_fit_dim1_spline_deriv(Nag_LeftDerivs, 0.5, d, spline, NAGERR_DEFAULT);
    CHECK_NEAR(d[1], 2 - 3 * 0.25, 1e-12);
    CHECK_NEAR(d[3], -6, 1e-9);
    e02bdc(spline, &integral, NAGERR_DEFAULT);
    CHECK_NEAR(integral, 1.75, 1e-13);
}

static void curves_on_known_knots(void)
{
    double y[M], ss, knots[9] = {0, 0, 0, 0, 0.4};
    Nag_Spline spline;
    for (int i = 0; i < M; i++) y[i] = cubic(sites[i]);
    memset(&spline, 0xAB, sizeof spline);
    nag_1d_spline_interpolant(M, sites, y, &spline, &fail);
    CHECK(fail.code == NE_NOERROR && spline.n == M + 4);
    check_cubic(&spline);
    free_curve(&spline);
    CHECK(spline.lamda == NULL && spline.c == NULL);

    memset(&spline, 0xAB, sizeof spline);
    spline.n = 9;
    spline.lamda = knots;
    e02bac(M, sites, y, ones, &ss, &spline, &fail);
    CHECK(fail.code == NE_NOERROR && spline.lamda == knots && knots[8] == 1 && ss < 1e-25);
    check_cubic(&spline);
    NAG_FREE(spline.c);
}

static void smooth_curve(void)
{
    double y[M], fp;
    Nag_Spline spline;
    Nag_Comm state;
    for (int i = 0; i < M; i++) y[i] = wave(2 * sites[i], 0);
    memset(&spline, 0xAB, sizeof spline);
    memset(&state, 0xAB, sizeof state);
    e02bec(Nag_Warm, M, sites, y, ones, 0.1, 12, &fp, &state, &spline, &fail);
    CHECK(fail.code == NE_ENUMTYPE_WARM);
    e02bec(Nag_Cold, M, sites, y, ones, 1e-6, 12, &fp, &state, &spline, &fail);
    CHECK(fail.code == NE_NUM_KNOTS_1D_GT && spline.n == 12 && spline.lamda[11] == 1);
    nag_1d_spline_fit(Nag_Warm, M, sites, y, ones, 1e-4, M + 4, &fp, &state, &spline, &fail);
    CHECK(fail.code == NE_NOERROR && spline.n > 12 && spline.lamda[spline.n - 1] == 1);
    CHECK_NEAR(fp, 1e-4, 1e-7);
    free_curve(&spline);
    NAG_FREE(state.nag_w);
    NAG_FREE(state.nag_iw);
    e02bec(Nag_Warm, M, sites, y, ones, 0.1, M + 4, &fp, &state, &spline, &fail);
    CHECK(fail.code == NE_ENUMTYPE_WARM);
}

static void interpolated_surface(void)
{
    double f[POINTS], x[2] = {0.12, 0.7}, y[3] = {0.3, 0.55, 1}, z[6];
    Nag_2dSpline spline;
    tabulate(bicubic, f);
    memset(&spline, 0xAB, sizeof spline);
    nag_2d_spline_interpolant(M, M, sites, sites, f, &spline, &fail);
    CHECK(fail.code == NE_NOERROR && spline.nx == M + 4 && spline.ny == M + 4);
    nag_2d_spline_eval(2, x, y, z, &spline, NAGERR_DEFAULT);
    CHECK_NEAR(z[1], bicubic(0.7, 0.55), 1e-13);
    nag_fit_dim2_spline_evalm(2, 3, x, y, z, &spline, NAGERR_DEFAULT);
    CHECK_NEAR(z[5], bicubic(0.7, 1), 1e-13);
    e02dhc(2, 3, x, y, 0, 1, z, &spline, NAGERR_DEFAULT);
    CHECK_NEAR(z[1], cubic(0.12) * 2 * 0.55, 1e-12);
    free_surface(&spline);
}

static double residual_sum(Nag_2dSpline *spline, const double f[POINTS])
{
    double z[POINTS], sum = 0;
    e02dfc(M, M, sites, sites, z, spline, NAGERR_DEFAULT);
    for (int i = 0; i < POINTS; i++) sum += (z[i] - f[i]) * (z[i] - f[i]);
    return sum;
}

static void smooth_surfaces(void)
{
    double f[POINTS], x[POINTS], y[POINTS], fp, kept;
    Integer rank;
    Nag_2dSpline spline;
    Nag_Comm state;
    tabulate(wave, f);
    nag_2d_spline_fit_grid(Nag_Cold, M, sites, M, sites, f, 1, 10, 10, &fp, &state, &spline, NAGERR_DEFAULT);
    e02dcc(Nag_Warm, M, sites, M, sites, f, 1e-4, M + 4, M + 4, &fp, &state, &spline, NAGERR_DEFAULT);
    CHECK(spline.nx > 10);
    CHECK_NEAR(residual_sum(&spline, f), 1e-4, 1e-7);
    free_surface(&spline);
    NAG_FREE(state.nag_w);
    NAG_FREE(state.nag_iw);

    for (int i = 0; i < POINTS; i++) x[i] = sites[i / M], y[i] = sites[i % M];
    nag_2d_spline_fit_scat(Nag_Cold, POINTS, x, y, f, ones, 1, 10, 10, &fp, &rank, &kept, &spline, NAGERR_DEFAULT);
    e02ddc(Nag_Warm, POINTS, x, y, f, ones, 1e-3, 20, 20, &fp, &rank, &kept, &spline, NAGERR_DEFAULT);
    CHECK(spline.nx > 10 && rank == (spline.nx - 4) * (spline.ny - 4));
    CHECK_NEAR(residual_sum(&spline, f), 1e-3, 1e-6);
    free_surface(&spline);
}

static jmp_buf recovery;

static void jump_back(const char *message, int code, const char *name)
{
    CHECK(message == fail.message && code == NE_INT_ARG_LT && strcmp(name, "e01bac") == 0);
    longjmp(recovery, 1);
}

static void errors(void)
{
    static Nag_Spline spline;
    double s;
    e01bac(3, sites, sites, &spline, &fail);
    CHECK(fail.code == NE_INT_ARG_LT && spline.lamda == NULL);
    CHECK(strcmp(fail.message, "NE_INT_ARG_LT: e01bac: m = 3 must be at least 4") == 0);
    e01bac(M, sites, NULL, &spline, &fail);
    CHECK(fail.code == NE_BAD_PARAM);
    e02bbc(0.5, &s, NULL, &fail);
    CHECK(fail.code == NE_BAD_PARAM && strstr(fail.message, "spline is null") != NULL);
    double *volatile negative = NAG_ALLOC(-fail.code, double);
    CHECK(negative == NULL);

    fail.handler = jump_back;
    if (setjmp(recovery) == 0) {
        e01bac(-1, sites, sites, &spline, &fail);
        CHECK(!"the handler was called");
    }
    INIT_FAIL(fail);
}

static void layouts(void)
{
    CHECK(sizeof(Integer) == 4 && sizeof(NagError) == 544 && offsetof(NagError, handler) == 520);
    CHECK(sizeof(Nag_Spline) == 32 && offsetof(Nag_Spline, c) == 16);
    CHECK(sizeof(Nag_2dSpline) == 48 && offsetof(Nag_2dSpline, ny) == 16 && offsetof(Nag_2dSpline, c) == 32);
    CHECK(sizeof(Nag_Comm) == 56 && offsetof(Nag_Comm, nag_w) == 24 && offsetof(Nag_Comm, nag_iw) == 32);
    CHECK(Nag_Cold == 1107 && Nag_Warm == 1108 && Nag_LeftDerivs == 1104 && Nag_RightDerivs == 1105 && NE_BAD_PARAM == 70);
}

int main(int argc, char **argv)
{
    Nag_Spline spline;
    for (int i = 0; i < POINTS; i++) sites[i % M] = i % M / (M - 1.0), ones[i] = 1;
    if (argc > 1) {
        SET_FAIL(fail);
        e01bac(2, sites, sites, &spline, strcmp(argv[1], "print") == 0 ? &fail : NAGERR_DEFAULT);
        return 0;
    }
    INIT_FAIL(fail);
    errors();
    curves_on_known_knots();
    smooth_curve();
    interpolated_surface();
    smooth_surfaces();
    layouts();
    return finish("NAG's C functions");
}
