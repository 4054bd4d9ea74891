"""What people read: the quote, the study, the statement and the worksheet functions' tables."""
