"""What the menus and buttons do. Dialogs are imported on use, since their libraries are slow to load."""
