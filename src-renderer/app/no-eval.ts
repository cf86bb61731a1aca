import * as z from 'zod';

// Zod would try eval for speed, which the content security policy forbids and reports.
z.config({ jitless: true });
