"""Light-frame shear walls by the codes' equations. They serve the lone wall and the building."""
