cdef extern from "Python.h":
    int PyObject_GC_IsTracked(object)
    void PyObject_GC_UnTrack(void*)


cdef inline tuple untracked(tuple value):
    if PyObject_GC_IsTracked(value):
        PyObject_GC_UnTrack(<void*>value)
    return value
