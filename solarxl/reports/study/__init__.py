"""The feasibility study: its inputs, its results, and what it finds in words.

``study.Study`` holds the results, and ``answers`` names all that a workbook can ask of it. What is
said of each load is in a ``LoadFindings``. What depends on whether the gain is money or days of
swimming is in a ``StudyBenefit``.
"""
