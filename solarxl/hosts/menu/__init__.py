"""The menu, for Excel's ribbon and Calc's menu bar alike.

``items`` declares it. Each action is a generator that asks the spreadsheet for one small step at a
time (``steps``), so a spreadsheet holds no logic of its own.
"""
