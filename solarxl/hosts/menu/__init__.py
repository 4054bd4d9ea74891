"""This package is the menu, for both Excel's ribbon and Calc's menu bar.

``items`` declares it. Each action is a generator that asks the spreadsheet for one small step at a
time (``steps``), so a spreadsheet holds no logic of its own.
"""
