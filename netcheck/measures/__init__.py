"""Named, cached facts about a network, a direction or an element. Knows no norm and no rule."""
