from libc.stdint cimport uint64_t

cdef extern from "<linexact/linexact.h>" nogil:
    ctypedef long fmpz

    ctypedef enum linexact_status:
        LINEXACT_OK
        LINEXACT_BAD_INPUT
        LINEXACT_CYCLE
        LINEXACT_TIME_LIMIT
        LINEXACT_MEMORY_LIMIT

    ctypedef struct linexact_context
    ctypedef struct linexact_poset
    ctypedef struct linexact_numbers
    ctypedef struct linexact_sampler
    ctypedef struct linexact_reader

    ctypedef struct linexact_progress:
        double elapsed
        const char* text

    ctypedef int (*linexact_progress_callback)(const linexact_progress*, void*) except 1

    const char* linexact_version()

    linexact_context* linexact_context_new()
    void linexact_context_free(linexact_context*)
    linexact_status linexact_set_algorithm(linexact_context*, const char*)
    linexact_status linexact_set_threads(linexact_context*, unsigned)
    linexact_status linexact_set_time_limit(linexact_context*, double)
    linexact_status linexact_set_memory_limit(linexact_context*, size_t)
    linexact_status linexact_set_progress(linexact_context*, linexact_progress_callback, void*)
    const char* linexact_message(const linexact_context*)
    const size_t* linexact_cycle(const linexact_context*, size_t*)

    linexact_status linexact_poset_new(linexact_context*, size_t, const size_t*, size_t, void*, linexact_poset**)
    void linexact_poset_free(linexact_poset*)
    size_t linexact_poset_size(const linexact_poset*)
    size_t linexact_poset_relations(const linexact_poset*, size_t*, size_t)
    size_t linexact_poset_label(const linexact_poset*, size_t, char*, size_t)

    linexact_status linexact_count(linexact_context*, const linexact_poset*, linexact_numbers**)
    linexact_status linexact_ranks(linexact_context*, const linexact_poset*, linexact_numbers**)
    linexact_status linexact_precedence(linexact_context*, const linexact_poset*, linexact_numbers**)
    linexact_status linexact_precedence_of(linexact_context*, const linexact_poset*, size_t, size_t, linexact_numbers**)
    linexact_status linexact_explain(linexact_context*, const linexact_poset*, const char**)

    void linexact_numbers_free(linexact_numbers*)
    const fmpz* linexact_numbers_fmpz(const linexact_numbers*, size_t)
    size_t linexact_numbers_digits(const linexact_numbers*, size_t, unsigned char*, size_t)

    linexact_status linexact_sampler_new(linexact_context*, const linexact_poset*, linexact_sampler**)
    void linexact_sampler_free(linexact_sampler*)
    linexact_status linexact_sampler_draw(
        linexact_context*, const linexact_sampler*, size_t, uint64_t, uint64_t, size_t*)

    linexact_status linexact_reader_new(
        linexact_context*, const char*, const char*, const char*, const char*, size_t, linexact_reader**)
    void linexact_reader_free(linexact_reader*)
    linexact_status linexact_reader_next(linexact_context*, linexact_reader*, linexact_poset**)
