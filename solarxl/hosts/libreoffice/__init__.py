"""Connect LibreOffice Calc: Basic functions call an extension, which talks to a worker process."""
