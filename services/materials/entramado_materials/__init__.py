"""The materials service: timber, panels, hardware, layups and tested assemblies."""
