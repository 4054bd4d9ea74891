"""A workbook's formulas, evaluated by formualizer with no office suite."""
