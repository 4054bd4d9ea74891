"""The look that all workbooks share."""

from typing import Any

Style = dict[str, Any]

NAVY, AMBER, GREY, PALE = "#1F3A5F", "#E8961E", "#66707A", "#EEF2F7"
RED, GREEN, YELLOW = "#F0A29A", "#8FCB9B", "#FFF3BF"
FAINT, PALE_GREEN, PALE_RED = "#7C8792", "#E3F2E6", "#FBE0DC"
SERIES = (NAVY, AMBER, "#2E8B6B", "#B5483A", "#7A5CA8", "#8A939C")

WHOLE, ONE, TWO, THREE, FOUR = "#,##0", "#,##0.0", "#,##0.00", "0.000", "0.0000"
PERCENT, PERCENT_1, PERCENT_2 = "0%", "0.0%", "0.00%"
TEXT, GENERAL, HIDDEN = "@", "General", ";;;"
MONEY_OR_DASH = '#,##0;-#,##0;"\N{EN DASH}"'

TITLE: Style = {"bold": True, "font_size": 16, "font_color": NAVY}
NOTE: Style = {"font_color": GREY, "font_size": 9, "text_wrap": True}
HEADING: Style = {"bold": True, "font_color": "white", "bg_color": NAVY}
COLUMN: Style = {
    "bold": True,
    "font_color": NAVY,
    "bg_color": PALE,
    "bottom": 1,
    "text_wrap": True,
    "align": "right",
}
CELL: Style = {"bottom": 1, "bottom_color": "#DDE2E8", "align": "right"}
LABEL: Style = CELL | {"align": "left", "text_wrap": True}
REMARK: Style = LABEL | NOTE | {"indent": 1}
INPUT: Style = {
    "font_color": "#0000C8",
    "bg_color": "#FFF9E0",
    "border": 1,
    "border_color": "#D9CFA0",
}
INPUT |= {"align": "right", "locked": False}
RESULT: Style = CELL | {"bold": True}
KEY: Style = LABEL | {"font_color": FAINT, "font_size": 9, "italic": True, "indent": 1}
KEY |= {"text_wrap": False}
COLUMN_KEY: Style = KEY | {"bottom": 0, "align": "right", "indent": 0, "shrink": True}
NOTICE: Style = {"font_size": 9, "bold": True, "font_color": "#B3261E", "align": "right"}
# It is aligned at the top, so that the worst notice stays in view when there are too many.
CHECK: Style = {"font_size": 9, "indent": 1, "align": "left", "valign": "top"}

_TILE: Style = {"bg_color": PALE, "align": "center", "shrink": True}
_TILE |= {"left": 5, "right": 5, "left_color": "white", "right_color": "white"}
TILE_LABEL: Style = _TILE | {"font_size": 10, "font_color": "#333333", "valign": "bottom"}
TILE_VALUE: Style = _TILE | {"font_size": 18, "font_color": NAVY, "bold": True}
TILE_KEY: Style = _TILE | {"font_size": 9, "font_color": FAINT, "italic": True, "valign": "top"}

# These are for conditional formats.
ALARM: Style = {"bold": True, "font_color": "white", "bg_color": "#B3261E"}
AT_FAULT: dict[str, Style] = {"error": {"bg_color": RED}, "warning": {"bg_color": "#FFD27F"}}
RULED: Style = {"bottom": 1, "bottom_color": "#DDE2E8"}
