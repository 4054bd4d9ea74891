"""Compare a plant's meter readings with the model, and work out what its guarantee owes."""
