"""Questions about a project: its size, kit, risk, rivals, contract, portfolio and measured yield.

An analysis returns data and notices. The package ``reports`` turns them into tables and sentences.
"""
