<!-- Always mounted: it handles the actions import, exportShop and template, and dropped files. -->
