"""`functools.cached_property` without the lock that it has before Python 3.12.

That lock is shared by all the objects of a class, so threads would wait for each other's batches.
"""


cdef class cached_property:
    cdef object function

    def __init__(self, function):
        self.function = function

    def __get__(self, instance, owner):
        if instance is None:
            return self
        return instance.__dict__.setdefault(self.function.__name__, self.function(instance))
