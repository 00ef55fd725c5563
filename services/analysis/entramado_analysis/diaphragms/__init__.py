"""Light-frame diaphragms by the codes' equations. They serve the lone deck and the building."""
