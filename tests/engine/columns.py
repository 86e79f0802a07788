"""The strengths that several tests expect of a flat ply that buckles."""

import math


def column(width, length, t=0.105, fy=33, k=1.2):
    """S100-16 E2 in ASD, in inches and kips."""
    elastic = math.pi**2 * 29500 / (k * length * math.sqrt(12) / t) ** 2
    return width * t * (0.658 ** (fy / elastic) * fy if fy / elastic <= 2.25 else 0.877 * elastic) / 1.8


def lateral(depth, length, t=0.04):
    """AISC F11 in its elastic range, with the factor of S100's A1.2(c)."""
    return 1.9 * 29000 * t**2 / (length * depth) * t * depth**2 / 6 / 2
