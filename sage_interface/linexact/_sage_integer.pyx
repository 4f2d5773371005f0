# cython: language_level=3
"""Fills a Sage Integer at the C level. It is tied to the Sage that it was built against; _sage.py checks that."""

from cpython.pycapsule cimport PyCapsule_GetPointer
from sage.libs.gmp.mpz cimport mpz_clear, mpz_init
from sage.libs.gmp.types cimport mpz_t
from sage.rings.integer cimport Integer

cdef extern from "<linexact/linexact.h>":
    ctypedef long fmpz
    void fmpz_get_mpz(mpz_t, const fmpz*)


def to_integer(numbers, index):
    cdef const fmpz* number = <const fmpz*>PyCapsule_GetPointer(numbers.as_fmpz(index), "fmpz")
    cdef Integer result = Integer.__new__(Integer)
    # A binary Sage has a private GMP with its own allocator, so only Sage's code may grow the Integer.
    cdef mpz_t copy
    mpz_init(copy)
    fmpz_get_mpz(copy, number)
    result.set_from_mpz(copy)
    mpz_clear(copy)
    return result
