"""Evaluate a workbook's formulas with formualizer (here called the engine), with no office suite."""
