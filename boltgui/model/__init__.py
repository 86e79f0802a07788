"""What a connection is: frozen models, units, catalogs and geometry. Imports no other layer."""
