"""How a formula becomes a number and a line of working: checked inputs, the sheet, the steps and their printing."""
