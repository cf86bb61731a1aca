<!-- The settings for replanning, inside the Schedule options. -->
