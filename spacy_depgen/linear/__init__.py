"""The one engine behind every linear model: templates, a weight store and learners."""
