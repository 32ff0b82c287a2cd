"""How the course reaches a class: coursework, the book, students' copies and the lecture server."""
