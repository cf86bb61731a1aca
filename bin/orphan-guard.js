// The channel to the launcher closes when the launcher is killed outright, and the product must not live on unseen.
process.on('disconnect', () => process.exit(1));
process.channel?.unref();
