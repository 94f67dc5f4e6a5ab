"""Globe's three textures, one above the other: the planet, its clouds and its moon."""

import numpy as np

from art.paint import Sheet, dither, noise

if __name__ == "__main__":
    sheet = Sheet()
    sheet.ramp(10, "4890ff90", "4890ffb0", "3060e040", "2040c008")  # the air, from colour 64
    height = noise(112, 256, 40, 12)
    sea = dither(height / 0.5, sheet.ramp(12, "102c88", "1848b0", "2060c8", "48c0e0"))
    greens = sheet.ramp(20, "e8dc98", "58b848", "287838", "a08858", "ffffff")
    land = np.where(height < 0.5, sea, dither(2 * height - 1, greens))
    latitude = np.abs(np.linspace(-1, 1, 112))[:, None]
    sheet.put(0, np.where(latitude + height * 0.4 > 1, 21, land))
    clouds = noise(96, 256, 16, 2)
    sheet.put(448, dither((clouds - 0.52) * 5, [0, *sheet.ramp(8, "ffffff28", "fffffff0")]))
    sheet.put(832, dither(noise(48, 256, 14, 7) * 1.4, sheet.ramp(8, "484458", "f0e8e0")))
    sheet.save("globe")
