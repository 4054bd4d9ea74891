"""From a project table to typed inputs, and on to appraisal, sizing, risk and contracts."""
