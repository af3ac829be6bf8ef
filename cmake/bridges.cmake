# The simulator bridges, built into lib/lcdcosim/.
