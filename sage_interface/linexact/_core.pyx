# cython: language_level=3, auto_pickle=False
"""The C interface's handles as Python objects. Elements are numbers here; _core.pyi has the types."""

from cpython.exc cimport PyErr_CheckSignals, PyErr_Occurred
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport SIZE_MAX, uint64_t

from linexact.c_interface cimport *

from linexact._errors import CycleError, Error, InputError, MemoryLimitError, TimeLimitError
from linexact._options import byte_count, seconds, whole_number
from linexact._progress import ProgressLine

ctypedef linexact_status (*Question)(linexact_context*, const linexact_poset*, linexact_numbers**) noexcept nogil


cdef str text_of(bytes text):
    return text.decode("utf-8", "replace")


def version():
    return text_of(linexact_version())


cdef int poll(const linexact_progress* progress, void* data) except 1 with gil:
    # An exception, such as a signal handler's, stays pending while the library unwinds and joins its threads.
    if PyErr_Occurred():
        return 1
    PyErr_CheckSignals()
    cdef Context context = <Context>data
    if context.shows_progress:
        if context.line is None:
            context.line = ProgressLine()
        context.line.show(text_of(progress.text), progress.elapsed)
    return 0


cdef class Context:
    cdef linexact_context* handle
    cdef bint shows_progress
    cdef object line

    def __cinit__(self, str algorithm not None="auto", threads=None, time_limit=None, memory_limit=None, progress=True):
        self.handle = linexact_context_new()
        if self.handle == NULL:
            raise MemoryError
        self.shows_progress = progress
        self.check(linexact_set_progress(self.handle, poll, <void*>self))
        if algorithm != "auto":
            self.check(linexact_set_algorithm(self.handle, algorithm.encode()))
        if threads is not None:
            self.check(linexact_set_threads(self.handle, whole_number("threads", threads, 1, 1 << 16)))
        if time_limit is not None:
            self.check(linexact_set_time_limit(self.handle, seconds(time_limit)))
        if memory_limit is not None:
            self.check(linexact_set_memory_limit(self.handle, byte_count(memory_limit)))

    def __dealloc__(self):
        linexact_context_free(self.handle)

    cdef int check(self, linexact_status status) except -1:
        cdef size_t length
        cdef const size_t* cycle
        if PyErr_Occurred():
            return -1
        if status == LINEXACT_OK:
            return 0
        message = text_of(linexact_message(self.handle))
        if status == LINEXACT_CYCLE:
            cycle = linexact_cycle(self.handle, &length)
            raise CycleError(message, [cycle[place] for place in range(length)])
        if status == LINEXACT_BAD_INPUT:
            raise InputError(message)
        if status == LINEXACT_TIME_LIMIT:
            raise TimeLimitError(message)
        if status == LINEXACT_MEMORY_LIMIT:
            raise MemoryLimitError(message)
        raise Error(message)

    cdef int finish(self, linexact_status status, Context watcher) except -1:
        """As check, after a call whose progress went to `watcher`."""
        try:
            self.check(status)
        finally:
            line, watcher.line = watcher.line, None
            if line is not None:
                line.erase()
        return 0


cdef class Elements:
    """A C array that frees itself."""
    cdef size_t* data
    cdef size_t capacity

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef int reserve(self, size_t rows, size_t columns) except -1:
        cdef void* data = NULL
        if columns == 0 or rows <= SIZE_MAX // sizeof(size_t) // columns:
            data = PyMem_Realloc(self.data, rows * columns * sizeof(size_t))
        if data == NULL:
            raise MemoryLimitError(f"there is no memory for {rows} lists of {columns} elements")
        self.data = <size_t*>data
        self.capacity = rows * columns
        return 0


cdef class Numbers:
    cdef linexact_numbers* handle

    def __dealloc__(self):
        linexact_numbers_free(self.handle)

    def as_int(self, size_t index):
        digits = bytearray(linexact_numbers_digits(self.handle, index, NULL, 0))
        linexact_numbers_digits(self.handle, index, digits, len(digits))
        return int.from_bytes(digits, "little")

    def as_fmpz(self, size_t index):
        return PyCapsule_New(<void*>linexact_numbers_fmpz(self.handle, index), "fmpz", NULL)


cdef class Poset:
    cdef linexact_poset* handle

    def __init__(self, size_t size, relations):
        cdef Elements pairs = Elements.__new__(Elements)
        cdef size_t used = 0
        for lower, upper in relations:
            if used == pairs.capacity:
                pairs.reserve(used + 32, 2)
            pairs.data[used] = lower
            pairs.data[used + 1] = upper
            used += 2
            PyErr_CheckSignals()
        if linexact_poset_new(NULL, size, pairs.data, used // 2, NULL, &self.handle) != LINEXACT_OK:
            # Once more for the message: a context is too dear for the many tiny posets that are fine.
            context = Context()
            context.check(linexact_poset_new(context.handle, size, pairs.data, used // 2, NULL, &self.handle))

    def __dealloc__(self):
        linexact_poset_free(self.handle)

    cdef Numbers ask(self, Question question, Context context):
        cdef Numbers numbers = Numbers.__new__(Numbers)
        with nogil:
            status = question(context.handle, self.handle, &numbers.handle)
        context.finish(status, context)
        return numbers

    def count(self, Context context not None):
        return self.ask(linexact_count, context)

    def ranks(self, Context context not None):
        return self.ask(linexact_ranks, context)

    def precedence(self, Context context not None):
        return self.ask(linexact_precedence, context)

    def precedence_of(self, size_t x, size_t y, Context context not None):
        cdef Numbers numbers = Numbers.__new__(Numbers)
        with nogil:
            status = linexact_precedence_of(context.handle, self.handle, x, y, &numbers.handle)
        context.finish(status, context)
        return numbers

    def explain(self, Context context not None):
        cdef const char* text = NULL
        with nogil:
            status = linexact_explain(context.handle, self.handle, &text)
        context.finish(status, context)
        return text_of(text)

    def label(self, size_t element):
        label = bytearray(linexact_poset_label(self.handle, element, NULL, 0))
        linexact_poset_label(self.handle, element, label, len(label))
        return text_of(bytes(label))

    def size(self):
        return linexact_poset_size(self.handle)

    def relations(self):
        cdef size_t length = linexact_poset_relations(self.handle, NULL, 0)
        cdef Elements pairs = Elements()
        pairs.reserve(length, 2)
        linexact_poset_relations(self.handle, pairs.data, length)
        return [(pairs.data[2 * index], pairs.data[2 * index + 1]) for index in range(length)]


cdef class Sampler:
    cdef linexact_sampler* handle
    cdef size_t size
    cdef Context watcher  # The library reports to it during every draw.

    def __cinit__(self, Poset poset not None, Context context not None):
        self.size = linexact_poset_size(poset.handle)
        self.watcher = context
        with nogil:
            status = linexact_sampler_new(context.handle, poset.handle, &self.handle)
        context.finish(status, context)

    def __dealloc__(self):
        linexact_sampler_free(self.handle)

    def draw(self, size_t samples, uint64_t seed, uint64_t first, labels):
        cdef Context context = Context()
        cdef Elements drawn = Elements()
        cdef size_t sample, place
        drawn.reserve(samples, self.size)
        with nogil:
            status = linexact_sampler_draw(context.handle, self.handle, samples, seed, first, drawn.data)
        context.finish(status, self.watcher)
        extensions = []
        for sample in range(samples):
            extensions.append([labels[drawn.data[sample * self.size + place]] for place in range(self.size)])
            PyErr_CheckSignals()
        return extensions


cdef class Reader:
    cdef linexact_reader* handle
    cdef Context context

    def __cinit__(self, bytes path not None, str format not None, str header not None, str separator not None,
                  size_t skip_lines):
        self.context = Context()
        self.context.check(linexact_reader_new(
            self.context.handle, path, format.encode(), header.encode(), separator.encode(), skip_lines, &self.handle))

    def __dealloc__(self):
        linexact_reader_free(self.handle)

    def next(self):
        cdef Poset poset = Poset.__new__(Poset)
        with nogil:
            status = linexact_reader_next(self.context.handle, self.handle, &poset.handle)
        self.context.finish(status, self.context)
        return poset if poset.handle != NULL else None
