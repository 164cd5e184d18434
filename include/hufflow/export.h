/* Marks what a shared build exports. Every other symbol is hidden. */
#pragma once

/* No data is exported, so a DLL's users need no dllimport, and compile as for the static library. */
#if defined(_WIN32) || defined(__CYGWIN__)
#ifdef HUFFLOW_BUILDING_DLL
#define HUFFLOW_API __declspec(dllexport)
#else
#define HUFFLOW_API
#endif
#elif defined(__GNUC__)
#define HUFFLOW_API __attribute__((visibility("default")))
#else
#define HUFFLOW_API
#endif
