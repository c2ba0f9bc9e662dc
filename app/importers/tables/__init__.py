"""Tables as people save them: bytes to rows of cells, and cells to dates and figures. Nothing here knows of banks."""
