/* Marks what a shared build exports. Every other symbol is hidden. */
#pragma once

#define HUFFLOW_API __attribute__((visibility("default")))
