"""Getting the lessons to a student's folder, and the explorers to a projector."""
