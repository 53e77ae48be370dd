/* Fitpack's stand-in for the memory macros of the NAG C Library. The library allocates with malloc too. */
#ifndef FITPACK_NAG_STDLIB_H_INCLUDED
#define FITPACK_NAG_STDLIB_H_INCLUDED

#include <stdlib.h>

/* Room for count elements, or null. A count that is negative or too large gives null, as calloc checks the product. */
#define NAG_ALLOC(count, type) ((type *)calloc((size_t)(count), sizeof(type)))

#define NAG_REALLOC(pointer, count, type) \
    ((type *)((size_t)(count) > (size_t)-1 / sizeof(type) ? NULL : realloc((pointer), (size_t)(count) * sizeof(type))))

/* Frees an array, if there is one, and sets the pointer to null. */
#define NAG_FREE(pointer) (free((void *)(pointer)), (void)((pointer) = 0))

#endif
