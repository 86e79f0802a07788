"""A connection as plain shapes and dimensions, which the screen, the PDF and the DXF all render."""
