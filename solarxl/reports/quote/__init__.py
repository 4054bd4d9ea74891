"""An installer's quote, which is made in three steps.

1. ``read_inputs`` turns the typed cells into an ``Enquiry``, whose project has no kit yet.
2. ``choose_kit`` turns an enquiry and a price list into an ``Offer``. The workbook's formulas price
   it from ``named_values``, and ``checks`` finds what is wrong with it.
3. ``word_page`` turns the priced project into the words of the ``CustomerPage``.

The last two steps have an object for each of the project's loads. What only a pool needs is in each
step's ``pool.py``.
"""
