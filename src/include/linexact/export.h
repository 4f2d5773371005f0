/* Marks the names that the shared library exports; all others are hidden. */
#ifndef LINEXACT_EXPORT_H
#define LINEXACT_EXPORT_H

#define LINEXACT_API __attribute__((visibility("default")))

#endif
