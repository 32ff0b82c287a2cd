"""The drawing engine: marks, panels, pictures and the live explorer. It knows nothing of concrete."""

import logging

# On a slow first run matplotlib says this on the error stream, and a notebook shows it in red as if it were a fault.
logging.getLogger("matplotlib.font_manager").addFilter(lambda note: "building the font cache" not in str(note.msg))
