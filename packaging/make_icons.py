"""Draws the program's icon, a bolt head in a slot, and writes it for each platform."""

from pathlib import Path

from PIL import Image, ImageDraw

ICONS = Path(__file__).resolve().parent.parent / "resources" / "icons"


def main() -> None:
    image = Image.new("RGBA", (2048, 2048))
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((96, 96, 1952, 1952), 380, "#1f5fae")
    draw.rounded_rectangle((260, 744, 1788, 1304), 280, "#0f2f57")
    draw.regular_polygon((1024, 1024, 620), 6, rotation=30, fill="#f4f7fb")
    draw.ellipse((764, 764, 1284, 1284), outline="#1f5fae", width=90)
    image = image.resize((512, 512), Image.Resampling.LANCZOS)
    image.resize((256, 256), Image.Resampling.LANCZOS).save(ICONS / "boltgui.png")
    image.save(ICONS / "boltgui.ico")
    image.save(ICONS / "boltgui.icns")


if __name__ == "__main__":
    main()
