// Node-API glue for the lowered kernels: reads their arguments from JavaScript once, and calls tasks on it.
#pragma once
#define NAPI_VERSION 8
#include <node_api.h>

#ifdef __linux__
#include <sys/mman.h>
#include <time.h>
#endif

#include "lanes.h"

static void readValue(napi_env env, napi_value value, Scalar& out) { napi_get_value_double(env, value, &out); }
static void readValue(napi_env env, napi_value value, Int& out) { napi_get_value_int64(env, value, &out); }
static void readValue(napi_env env, napi_value value, bool& out) { napi_get_value_bool(env, value, &out); }

template <class Element>
static void readValue(napi_env env, napi_value value, Element*& out) {
  void* data = nullptr;
  napi_get_typedarray_info(env, value, nullptr, nullptr, &data, nullptr, nullptr);
  out = (Element*)data;
}

// A tile's neighbours lie all over the heap. Large pages spare most of the page faults and table walks.
static void preferLargePages(char* slab) {
#ifdef MADV_HUGEPAGE
  constexpr std::uintptr_t page = 1 << 21;
  const std::uintptr_t start = (std::uintptr_t(slab) + page - 1) & -page;
  madvise((void*)start, (UNIT_BYTES << SLAB_BITS) - page, MADV_HUGEPAGE);
#endif
}

// Node-API reaches shared memory only through a view, so the loader passes a byte array for each slab.
static void readValue(napi_env env, napi_value value, Heap& out) {
  std::uint32_t count = 0;
  napi_get_array_length(env, value, &count);
  for (std::uint32_t slab = 0; slab < count; slab++) {
    napi_value view;
    napi_get_element(env, value, slab, &view);
    readValue(env, view, out.slabs[slab]);
    preferLargePages(out.slabs[slab]);
  }
}

static napi_value property(napi_env env, napi_value object, const char* name) {
  napi_value value;
  napi_get_named_property(env, object, name, &value);
  return value;
}

template <class Value>
static Value argument(napi_env env, napi_value value) {
  Value out{};
  readValue(env, value, out);
  return out;
}

template <class Record>
static const Record& bound(napi_env env, napi_value handle) {
  void* data = nullptr;
  napi_get_value_external(env, handle, &data);
  return *(const Record*)data;
}

// The handle points into the arguments' arrays, so the caller must keep them alive beside it.
template <class Record>
static napi_value bind(napi_env env, napi_callback_info info) {
  std::size_t count = 1;
  napi_value value, handle;
  napi_get_cb_info(env, info, &count, &value, nullptr, nullptr);
  Record* record = new Record{};
  readValue(env, value, *record);
  napi_create_external(env, record, [](napi_env, void* data, void*) { delete (Record*)data; }, nullptr, &handle);
  return handle;
}

static napi_value number(napi_env env, double value) {
  napi_value result;
  napi_create_double(env, value, &result);
  return result;
}

static void offer(napi_env env, napi_value exports, const char* name, napi_callback call) {
  napi_value function;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, call, nullptr, &function);
  napi_set_named_property(env, exports, name, function);
}

// The time for which the calling thread has run. Node 20 has no such clock.
static void offerThreadClock(napi_env env, napi_value exports) {
#ifdef __linux__
  offer(env, exports, "threadSeconds", [](napi_env env, napi_callback_info) {
    timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return number(env, time.tv_sec + 1e-9 * time.tv_nsec);
  });
#endif
}
