/* Every pixel format, declared once: ROW(name, kind, type, four channel widths, four sources).
 *
 * Channels are named and listed from the lowest bit up. The sources say which channel gives R, G, B
 * and A or, for kind ZS, depth and stencil; a channel that gives nothing is padding. Stencil is
 * UINT whatever the type. In kind RGB_E the last channel is the exponent of the others. Each SRGB
 * row directly follows the linear format with the same bits. */
#pragma once

/* clang-format off */
#define PIPE_FORMATS(ROW) \
   /* Bytes */ \
   ROW(R8G8B8A8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, X, Y, Z, W) \
   ROW(R8G8B8A8_SRGB,        SRGB,  UNORM,  8,  8,  8,  8, X, Y, Z, W) \
   ROW(R8G8B8X8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, X, Y, Z, 1) \
   ROW(R8G8B8X8_SRGB,        SRGB,  UNORM,  8,  8,  8,  8, X, Y, Z, 1) \
   ROW(B8G8R8A8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, Z, Y, X, W) \
   ROW(B8G8R8A8_SRGB,        SRGB,  UNORM,  8,  8,  8,  8, Z, Y, X, W) \
   ROW(B8G8R8X8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, Z, Y, X, 1) \
   ROW(B8G8R8X8_SRGB,        SRGB,  UNORM,  8,  8,  8,  8, Z, Y, X, 1) \
   ROW(A8B8G8R8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, W, Z, Y, X) \
   ROW(A8B8G8R8_SRGB,        SRGB,  UNORM,  8,  8,  8,  8, W, Z, Y, X) \
   ROW(A8R8G8B8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, Y, Z, W, X) \
   ROW(A8R8G8B8_SRGB,        SRGB,  UNORM,  8,  8,  8,  8, Y, Z, W, X) \
   ROW(X8B8G8R8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, W, Z, Y, 1) \
   ROW(X8R8G8B8_UNORM,       COLOR, UNORM,  8,  8,  8,  8, Y, Z, W, 1) \
   ROW(R8G8B8_UNORM,         COLOR, UNORM,  8,  8,  8,  0, X, Y, Z, 1) \
   ROW(R8G8B8_SRGB,          SRGB,  UNORM,  8,  8,  8,  0, X, Y, Z, 1) \
   ROW(B8G8R8_UNORM,         COLOR, UNORM,  8,  8,  8,  0, Z, Y, X, 1) \
   ROW(B8G8R8_SRGB,          SRGB,  UNORM,  8,  8,  8,  0, Z, Y, X, 1) \
   ROW(R8G8_UNORM,           COLOR, UNORM,  8,  8,  0,  0, X, Y, 0, 1) \
   ROW(R8G8_SRGB,            SRGB,  UNORM,  8,  8,  0,  0, X, Y, 0, 1) \
   ROW(R8_UNORM,             COLOR, UNORM,  8,  0,  0,  0, X, 0, 0, 1) \
   ROW(R8_SRGB,              SRGB,  UNORM,  8,  0,  0,  0, X, 0, 0, 1) \
   ROW(L8_UNORM,             COLOR, UNORM,  8,  0,  0,  0, X, X, X, 1) \
   ROW(L8_SRGB,              SRGB,  UNORM,  8,  0,  0,  0, X, X, X, 1) \
   ROW(L8A8_UNORM,           COLOR, UNORM,  8,  8,  0,  0, X, X, X, Y) \
   ROW(L8A8_SRGB,            SRGB,  UNORM,  8,  8,  0,  0, X, X, X, Y) \
   ROW(A8_UNORM,             COLOR, UNORM,  8,  0,  0,  0, 0, 0, 0, X) \
   ROW(I8_UNORM,             COLOR, UNORM,  8,  0,  0,  0, X, X, X, X) \
   /* Other normalised arrays */ \
   ROW(R8_SNORM,             COLOR, SNORM,  8,  0,  0,  0, X, 0, 0, 1) \
   ROW(R8G8_SNORM,           COLOR, SNORM,  8,  8,  0,  0, X, Y, 0, 1) \
   ROW(R8G8B8_SNORM,         COLOR, SNORM,  8,  8,  8,  0, X, Y, Z, 1) \
   ROW(R8G8B8X8_SNORM,       COLOR, SNORM,  8,  8,  8,  8, X, Y, Z, 1) \
   ROW(R8G8B8A8_SNORM,       COLOR, SNORM,  8,  8,  8,  8, X, Y, Z, W) \
   ROW(A8_SNORM,             COLOR, SNORM,  8,  0,  0,  0, 0, 0, 0, X) \
   ROW(L8_SNORM,             COLOR, SNORM,  8,  0,  0,  0, X, X, X, 1) \
   ROW(L8A8_SNORM,           COLOR, SNORM,  8,  8,  0,  0, X, X, X, Y) \
   ROW(I8_SNORM,             COLOR, SNORM,  8,  0,  0,  0, X, X, X, X) \
   ROW(R16_UNORM,            COLOR, UNORM, 16,  0,  0,  0, X, 0, 0, 1) \
   ROW(R16G16_UNORM,         COLOR, UNORM, 16, 16,  0,  0, X, Y, 0, 1) \
   ROW(R16G16B16_UNORM,      COLOR, UNORM, 16, 16, 16,  0, X, Y, Z, 1) \
   ROW(R16G16B16X16_UNORM,   COLOR, UNORM, 16, 16, 16, 16, X, Y, Z, 1) \
   ROW(R16G16B16A16_UNORM,   COLOR, UNORM, 16, 16, 16, 16, X, Y, Z, W) \
   ROW(A16_UNORM,            COLOR, UNORM, 16,  0,  0,  0, 0, 0, 0, X) \
   ROW(L16_UNORM,            COLOR, UNORM, 16,  0,  0,  0, X, X, X, 1) \
   ROW(L16A16_UNORM,         COLOR, UNORM, 16, 16,  0,  0, X, X, X, Y) \
   ROW(I16_UNORM,            COLOR, UNORM, 16,  0,  0,  0, X, X, X, X) \
   ROW(R16_SNORM,            COLOR, SNORM, 16,  0,  0,  0, X, 0, 0, 1) \
   ROW(R16G16_SNORM,         COLOR, SNORM, 16, 16,  0,  0, X, Y, 0, 1) \
   ROW(R16G16B16_SNORM,      COLOR, SNORM, 16, 16, 16,  0, X, Y, Z, 1) \
   ROW(R16G16B16X16_SNORM,   COLOR, SNORM, 16, 16, 16, 16, X, Y, Z, 1) \
   ROW(R16G16B16A16_SNORM,   COLOR, SNORM, 16, 16, 16, 16, X, Y, Z, W) \
   ROW(A16_SNORM,            COLOR, SNORM, 16,  0,  0,  0, 0, 0, 0, X) \
   ROW(L16_SNORM,            COLOR, SNORM, 16,  0,  0,  0, X, X, X, 1) \
   ROW(L16A16_SNORM,         COLOR, SNORM, 16, 16,  0,  0, X, X, X, Y) \
   ROW(I16_SNORM,            COLOR, SNORM, 16,  0,  0,  0, X, X, X, X) \
   ROW(R32_UNORM,            COLOR, UNORM, 32,  0,  0,  0, X, 0, 0, 1) \
   ROW(R32G32_UNORM,         COLOR, UNORM, 32, 32,  0,  0, X, Y, 0, 1) \
   ROW(R32G32B32_UNORM,      COLOR, UNORM, 32, 32, 32,  0, X, Y, Z, 1) \
   ROW(R32G32B32A32_UNORM,   COLOR, UNORM, 32, 32, 32, 32, X, Y, Z, W) \
   ROW(R32_SNORM,            COLOR, SNORM, 32,  0,  0,  0, X, 0, 0, 1) \
   ROW(R32G32_SNORM,         COLOR, SNORM, 32, 32,  0,  0, X, Y, 0, 1) \
   ROW(R32G32B32_SNORM,      COLOR, SNORM, 32, 32, 32,  0, X, Y, Z, 1) \
   ROW(R32G32B32A32_SNORM,   COLOR, SNORM, 32, 32, 32, 32, X, Y, Z, W) \
   /* Floats */ \
   ROW(R16_FLOAT,            COLOR, FLOAT, 16,  0,  0,  0, X, 0, 0, 1) \
   ROW(R16G16_FLOAT,         COLOR, FLOAT, 16, 16,  0,  0, X, Y, 0, 1) \
   ROW(R16G16B16_FLOAT,      COLOR, FLOAT, 16, 16, 16,  0, X, Y, Z, 1) \
   ROW(R16G16B16X16_FLOAT,   COLOR, FLOAT, 16, 16, 16, 16, X, Y, Z, 1) \
   ROW(R16G16B16A16_FLOAT,   COLOR, FLOAT, 16, 16, 16, 16, X, Y, Z, W) \
   ROW(A16_FLOAT,            COLOR, FLOAT, 16,  0,  0,  0, 0, 0, 0, X) \
   ROW(L16_FLOAT,            COLOR, FLOAT, 16,  0,  0,  0, X, X, X, 1) \
   ROW(L16A16_FLOAT,         COLOR, FLOAT, 16, 16,  0,  0, X, X, X, Y) \
   ROW(I16_FLOAT,            COLOR, FLOAT, 16,  0,  0,  0, X, X, X, X) \
   ROW(R32_FLOAT,            COLOR, FLOAT, 32,  0,  0,  0, X, 0, 0, 1) \
   ROW(R32G32_FLOAT,         COLOR, FLOAT, 32, 32,  0,  0, X, Y, 0, 1) \
   ROW(R32G32B32_FLOAT,      COLOR, FLOAT, 32, 32, 32,  0, X, Y, Z, 1) \
   ROW(R32G32B32X32_FLOAT,   COLOR, FLOAT, 32, 32, 32, 32, X, Y, Z, 1) \
   ROW(R32G32B32A32_FLOAT,   COLOR, FLOAT, 32, 32, 32, 32, X, Y, Z, W) \
   ROW(A32_FLOAT,            COLOR, FLOAT, 32,  0,  0,  0, 0, 0, 0, X) \
   ROW(L32_FLOAT,            COLOR, FLOAT, 32,  0,  0,  0, X, X, X, 1) \
   ROW(L32A32_FLOAT,         COLOR, FLOAT, 32, 32,  0,  0, X, X, X, Y) \
   ROW(I32_FLOAT,            COLOR, FLOAT, 32,  0,  0,  0, X, X, X, X) \
   /* Pure integers */ \
   ROW(R8_UINT,              COLOR, UINT,   8,  0,  0,  0, X, 0, 0, 1) \
   ROW(R8G8_UINT,            COLOR, UINT,   8,  8,  0,  0, X, Y, 0, 1) \
   ROW(R8G8B8_UINT,          COLOR, UINT,   8,  8,  8,  0, X, Y, Z, 1) \
   ROW(R8G8B8X8_UINT,        COLOR, UINT,   8,  8,  8,  8, X, Y, Z, 1) \
   ROW(R8G8B8A8_UINT,        COLOR, UINT,   8,  8,  8,  8, X, Y, Z, W) \
   ROW(A8_UINT,              COLOR, UINT,   8,  0,  0,  0, 0, 0, 0, X) \
   ROW(L8_UINT,              COLOR, UINT,   8,  0,  0,  0, X, X, X, 1) \
   ROW(L8A8_UINT,            COLOR, UINT,   8,  8,  0,  0, X, X, X, Y) \
   ROW(I8_UINT,              COLOR, UINT,   8,  0,  0,  0, X, X, X, X) \
   ROW(R8_SINT,              COLOR, SINT,   8,  0,  0,  0, X, 0, 0, 1) \
   ROW(R8G8_SINT,            COLOR, SINT,   8,  8,  0,  0, X, Y, 0, 1) \
   ROW(R8G8B8_SINT,          COLOR, SINT,   8,  8,  8,  0, X, Y, Z, 1) \
   ROW(R8G8B8X8_SINT,        COLOR, SINT,   8,  8,  8,  8, X, Y, Z, 1) \
   ROW(R8G8B8A8_SINT,        COLOR, SINT,   8,  8,  8,  8, X, Y, Z, W) \
   ROW(A8_SINT,              COLOR, SINT,   8,  0,  0,  0, 0, 0, 0, X) \
   ROW(L8_SINT,              COLOR, SINT,   8,  0,  0,  0, X, X, X, 1) \
   ROW(L8A8_SINT,            COLOR, SINT,   8,  8,  0,  0, X, X, X, Y) \
   ROW(I8_SINT,              COLOR, SINT,   8,  0,  0,  0, X, X, X, X) \
   ROW(R16_UINT,             COLOR, UINT,  16,  0,  0,  0, X, 0, 0, 1) \
   ROW(R16G16_UINT,          COLOR, UINT,  16, 16,  0,  0, X, Y, 0, 1) \
   ROW(R16G16B16_UINT,       COLOR, UINT,  16, 16, 16,  0, X, Y, Z, 1) \
   ROW(R16G16B16X16_UINT,    COLOR, UINT,  16, 16, 16, 16, X, Y, Z, 1) \
   ROW(R16G16B16A16_UINT,    COLOR, UINT,  16, 16, 16, 16, X, Y, Z, W) \
   ROW(A16_UINT,             COLOR, UINT,  16,  0,  0,  0, 0, 0, 0, X) \
   ROW(L16_UINT,             COLOR, UINT,  16,  0,  0,  0, X, X, X, 1) \
   ROW(L16A16_UINT,          COLOR, UINT,  16, 16,  0,  0, X, X, X, Y) \
   ROW(I16_UINT,             COLOR, UINT,  16,  0,  0,  0, X, X, X, X) \
   ROW(R16_SINT,             COLOR, SINT,  16,  0,  0,  0, X, 0, 0, 1) \
   ROW(R16G16_SINT,          COLOR, SINT,  16, 16,  0,  0, X, Y, 0, 1) \
   ROW(R16G16B16_SINT,       COLOR, SINT,  16, 16, 16,  0, X, Y, Z, 1) \
   ROW(R16G16B16X16_SINT,    COLOR, SINT,  16, 16, 16, 16, X, Y, Z, 1) \
   ROW(R16G16B16A16_SINT,    COLOR, SINT,  16, 16, 16, 16, X, Y, Z, W) \
   ROW(A16_SINT,             COLOR, SINT,  16,  0,  0,  0, 0, 0, 0, X) \
   ROW(L16_SINT,             COLOR, SINT,  16,  0,  0,  0, X, X, X, 1) \
   ROW(L16A16_SINT,          COLOR, SINT,  16, 16,  0,  0, X, X, X, Y) \
   ROW(I16_SINT,             COLOR, SINT,  16,  0,  0,  0, X, X, X, X) \
   ROW(R32_UINT,             COLOR, UINT,  32,  0,  0,  0, X, 0, 0, 1) \
   ROW(R32G32_UINT,          COLOR, UINT,  32, 32,  0,  0, X, Y, 0, 1) \
   ROW(R32G32B32_UINT,       COLOR, UINT,  32, 32, 32,  0, X, Y, Z, 1) \
   ROW(R32G32B32X32_UINT,    COLOR, UINT,  32, 32, 32, 32, X, Y, Z, 1) \
   ROW(R32G32B32A32_UINT,    COLOR, UINT,  32, 32, 32, 32, X, Y, Z, W) \
   ROW(A32_UINT,             COLOR, UINT,  32,  0,  0,  0, 0, 0, 0, X) \
   ROW(L32_UINT,             COLOR, UINT,  32,  0,  0,  0, X, X, X, 1) \
   ROW(L32A32_UINT,          COLOR, UINT,  32, 32,  0,  0, X, X, X, Y) \
   ROW(I32_UINT,             COLOR, UINT,  32,  0,  0,  0, X, X, X, X) \
   ROW(R32_SINT,             COLOR, SINT,  32,  0,  0,  0, X, 0, 0, 1) \
   ROW(R32G32_SINT,          COLOR, SINT,  32, 32,  0,  0, X, Y, 0, 1) \
   ROW(R32G32B32_SINT,       COLOR, SINT,  32, 32, 32,  0, X, Y, Z, 1) \
   ROW(R32G32B32X32_SINT,    COLOR, SINT,  32, 32, 32, 32, X, Y, Z, 1) \
   ROW(R32G32B32A32_SINT,    COLOR, SINT,  32, 32, 32, 32, X, Y, Z, W) \
   ROW(A32_SINT,             COLOR, SINT,  32,  0,  0,  0, 0, 0, 0, X) \
   ROW(L32_SINT,             COLOR, SINT,  32,  0,  0,  0, X, X, X, 1) \
   ROW(L32A32_SINT,          COLOR, SINT,  32, 32,  0,  0, X, X, X, Y) \
   ROW(I32_SINT,             COLOR, SINT,  32,  0,  0,  0, X, X, X, X) \
   /* Packed */ \
   ROW(B5G6R5_UNORM,         COLOR, UNORM,  5,  6,  5,  0, Z, Y, X, 1) \
   ROW(R5G6B5_UNORM,         COLOR, UNORM,  5,  6,  5,  0, X, Y, Z, 1) \
   ROW(A4B4G4R4_UNORM,       COLOR, UNORM,  4,  4,  4,  4, W, Z, Y, X) \
   ROW(R4G4B4A4_UNORM,       COLOR, UNORM,  4,  4,  4,  4, X, Y, Z, W) \
   ROW(A4R4G4B4_UNORM,       COLOR, UNORM,  4,  4,  4,  4, Y, Z, W, X) \
   ROW(B4G4R4A4_UNORM,       COLOR, UNORM,  4,  4,  4,  4, Z, Y, X, W) \
   ROW(B4G4R4X4_UNORM,       COLOR, UNORM,  4,  4,  4,  4, Z, Y, X, 1) \
   ROW(A1B5G5R5_UNORM,       COLOR, UNORM,  1,  5,  5,  5, W, Z, Y, X) \
   ROW(R5G5B5A1_UNORM,       COLOR, UNORM,  5,  5,  5,  1, X, Y, Z, W) \
   ROW(A1R5G5B5_UNORM,       COLOR, UNORM,  1,  5,  5,  5, Y, Z, W, X) \
   ROW(B5G5R5A1_UNORM,       COLOR, UNORM,  5,  5,  5,  1, Z, Y, X, W) \
   ROW(B5G5R5X1_UNORM,       COLOR, UNORM,  5,  5,  5,  1, Z, Y, X, 1) \
   ROW(B2G3R3_UNORM,         COLOR, UNORM,  2,  3,  3,  0, Z, Y, X, 1) \
   ROW(R3G3B2_UNORM,         COLOR, UNORM,  3,  3,  2,  0, X, Y, Z, 1) \
   ROW(R10G10B10X2_UNORM,    COLOR, UNORM, 10, 10, 10,  2, X, Y, Z, 1) \
   ROW(B10G10R10X2_UNORM,    COLOR, UNORM, 10, 10, 10,  2, Z, Y, X, 1) \
   ROW(R10G10B10A2_UNORM,    COLOR, UNORM, 10, 10, 10,  2, X, Y, Z, W) \
   ROW(B10G10R10A2_UNORM,    COLOR, UNORM, 10, 10, 10,  2, Z, Y, X, W) \
   ROW(A2B10G10R10_UNORM,    COLOR, UNORM,  2, 10, 10, 10, W, Z, Y, X) \
   ROW(A2R10G10B10_UNORM,    COLOR, UNORM,  2, 10, 10, 10, Y, Z, W, X) \
   ROW(R10G10B10A2_UINT,     COLOR, UINT,  10, 10, 10,  2, X, Y, Z, W) \
   ROW(B10G10R10A2_UINT,     COLOR, UINT,  10, 10, 10,  2, Z, Y, X, W) \
   ROW(A2B10G10R10_UINT,     COLOR, UINT,   2, 10, 10, 10, W, Z, Y, X) \
   ROW(A2R10G10B10_UINT,     COLOR, UINT,   2, 10, 10, 10, Y, Z, W, X) \
   ROW(R11G11B10_FLOAT,      COLOR, FLOAT, 11, 11, 10,  0, X, Y, Z, 1) \
   ROW(R9G9B9E5_FLOAT,       RGB_E, FLOAT,  9,  9,  9,  5, X, Y, Z, 1) \
   /* Depth and stencil */ \
   ROW(Z16_UNORM,            ZS,    UNORM, 16,  0,  0,  0, X, 0, 0, 1) \
   ROW(Z24X8_UNORM,          ZS,    UNORM, 24,  8,  0,  0, X, 0, 0, 1) \
   ROW(X8Z24_UNORM,          ZS,    UNORM,  8, 24,  0,  0, Y, 0, 0, 1) \
   ROW(Z32_UNORM,            ZS,    UNORM, 32,  0,  0,  0, X, 0, 0, 1) \
   ROW(Z32_FLOAT,            ZS,    FLOAT, 32,  0,  0,  0, X, 0, 0, 1) \
   ROW(Z24_UNORM_S8_UINT,    ZS,    UNORM, 24,  8,  0,  0, X, Y, 0, 1) \
   ROW(S8_UINT_Z24_UNORM,    ZS,    UNORM,  8, 24,  0,  0, Y, X, 0, 1) \
   ROW(Z32_FLOAT_S8X24_UINT, ZS,    FLOAT, 32,  8, 24,  0, X, Y, 0, 1) \
   ROW(S8_UINT,              ZS,    UINT,   8,  0,  0,  0, 0, X, 0, 1) \
   ROW(X24S8_UINT,           ZS,    UINT,  24,  8,  0,  0, 0, Y, 0, 1) \
   ROW(X32_S8X24_UINT,       ZS,    UINT,  32,  8, 24,  0, 0, Y, 0, 1)
/* clang-format on */

enum pipe_format {
   PIPE_FORMAT_NONE,
#define PIPE_FORMAT_ENUMERATE(name, ...) PIPE_FORMAT_##name,
   PIPE_FORMATS(PIPE_FORMAT_ENUMERATE)
#undef PIPE_FORMAT_ENUMERATE
      PIPE_FORMAT_COUNT,
};
