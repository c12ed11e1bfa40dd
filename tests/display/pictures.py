"""Reads screenshots, and says what is wrong with them. An empty string means that nothing is."""

import ctypes
from pathlib import Path

Color = tuple[int, int, int]


class PngImage(ctypes.Structure):
    """libpng's png_image."""
    _fields_ = [("opaque", ctypes.c_void_p),
                *((name, ctypes.c_uint32) for name in
                  "version width height format flags colormap_entries warning_or_error".split()),
                ("message", ctypes.c_char * 64)]


class Picture:
    def __init__(self, path: Path) -> None:
        libpng = ctypes.CDLL("libpng16.so.16")
        image = PngImage(version=1)
        if not libpng.png_image_begin_read_from_file(ctypes.byref(image), bytes(path)):
            raise ValueError(f"{path}: {image.message}")
        self.width: int = image.width
        self.height: int = image.height
        image.format = 2  # PNG_FORMAT_RGB
        data = ctypes.create_string_buffer(3 * self.width * self.height)
        if not libpng.png_image_finish_read(ctypes.byref(image), None, data, 0, None):
            raise ValueError(f"{path}: {image.message}")
        self.pixels: list[Color] = list(zip(data.raw[0::3], data.raw[1::3], data.raw[2::3]))

    def foreground(self) -> dict[int, list[Color]]:
        """By row from the top, the pixels that differ from the first one."""
        rows = (self.pixels[y * self.width:(y + 1) * self.width] for y in range(self.height))
        kept = ([pixel for pixel in row if pixel != self.pixels[0]] for row in rows)
        return {y: row for y, row in enumerate(kept) if row}


def describe_triangle(picture: Picture, height: int) -> str:
    """weston-simple-egl's has a red, a green and, at the top, a blue corner. It turns about the
    vertical, so it is too thin to judge now and then."""
    rows = picture.foreground()
    if not height - 3 <= len(rows) <= height:
        return f"the triangle has {len(rows)} rows, not {height}"
    bottom = max(rows)
    for y, row in rows.items():
        blue = 255 * (bottom - y + 0.5) / height
        if any(abs(sum(pixel) - 255) > 2 or abs(pixel[2] - blue) > 2 for pixel in row):
            return f"row {y} has wrong colours"
    green, red = sorted([rows[bottom][0], rows[bottom][-1]])
    return "" if red[0] > 240 and green[1] > 240 else f"the corners are {red} and {green}"


def describe_cube(picture: Picture) -> str:
    """kmscube's is many-coloured, in the middle of a grey screen."""
    if picture.pixels[0] != (128, 128, 128):
        return f"the background is {picture.pixels[0]}"
    rows = picture.foreground()
    cube = [pixel for row in rows.values() for pixel in row]
    if not 0.05 < len(cube) / len(picture.pixels) < 0.6:
        return f"the cube has {len(cube)} pixels"
    if min(rows) == 0 or max(rows) == picture.height - 1 or picture.height // 2 not in rows:
        return "the cube is not in the middle"
    return "" if len(set(cube)) > 200 else f"the cube has only {len(set(cube))} colours"
