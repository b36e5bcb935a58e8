// The headers that every generated module includes. They are compiled once, before the modules.

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <ios>
#include <mutex>
#include <new>
#include <stdexcept>
#include <typeinfo>
#include <unordered_map>
#include <utility>
#include <vector>

// The vectors of numbers, which most modules would otherwise instantiate anew.
static_assert(sizeof(std::vector<int8_t>) && sizeof(std::vector<uint8_t>) && sizeof(std::vector<int32_t>));
static_assert(sizeof(std::vector<int64_t>) && sizeof(std::vector<double>) && sizeof(std::vector<void*>));
static_assert(sizeof(std::vector<std::vector<int32_t>>) && sizeof(std::unordered_map<int64_t, int32_t>));
