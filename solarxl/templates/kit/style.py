"""The look that all workbooks share."""

from typing import Any

Style = dict[str, Any]

NAVY, AMBER, GREY, PALE = "#1F3A5F", "#E8961E", "#66707A", "#EEF2F7"
RED, GREEN, YELLOW = "#F0A29A", "#8FCB9B", "#FFF3BF"
SERIES = (NAVY, AMBER, "#2E8B6B", "#B5483A", "#7A5CA8", "#8A939C")

WHOLE, ONE, TWO, THREE, FOUR = "#,##0", "#,##0.0", "#,##0.00", "0.000", "0.0000"
PERCENT, PERCENT_1, PERCENT_2 = "0%", "0.0%", "0.00%"
TEXT, GENERAL = "@", "General"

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
