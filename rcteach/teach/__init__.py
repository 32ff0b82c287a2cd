"""The teaching toolkit: drawing, figures of results, explorers and the kinds of exercise. It holds no lesson."""
