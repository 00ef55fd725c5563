"""Members under any timber code: checked, sized, compared, in batches and in schedules."""
