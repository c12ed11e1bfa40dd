/* /proc/self/cgroup names the process's group in each hierarchy, and /proc/self/mountinfo says
 * where that hierarchy, or in a container only a branch of it, can be seen. The quota of every
 * group from there down to ours applies. */
#include "util/cgroup.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/macros.h"

/* The paths within the two hierarchies, or NULL. */
struct groups {
   char *v1, *v2;
};

struct mount {
   char *branch, *folder, *type, *options;
};

static FILE *open_in(const char *folder, const char *name)
{
   char *path;
   if (asprintf(&path, "%s/%s", folder, name) < 0)
      return NULL;
   FILE *file = fopen(path, "re");
   free(path);
   return file;
}

/* Takes the list apart. */
static bool lists_cpu(char *list)
{
   while (list) {
      if (strcmp(strsep(&list, ","), "cpu") == 0)
         return true;
   }
   return false;
}

/* Lines are "number:controllers:path", and version 2 lists no controllers. */
static struct groups read_groups(const char *root)
{
   struct groups groups = {0};
   FILE *file = open_in(root, "proc/self/cgroup");
   if (!file)
      return groups;
   char *line = NULL;
   for (size_t size = 0; getline(&line, &size, file) > 0;) {
      char *path = line;
      path[strcspn(path, "\n")] = '\0';
      strsep(&path, ":");
      char *controllers = strsep(&path, ":");
      if (!path)
         continue;
      char **group = !*controllers ? &groups.v2 : lists_cpu(controllers) ? &groups.v1 : NULL;
      if (group && !*group)
         *group = strdup(path);
   }
   free(line);
   fclose(file);
   return groups;
}

/* The kernel writes a blank or a backslash in a path as \ and three octal digits. */
static char *unescape(char *path)
{
   char *to = path;
   for (const char *from = path; *from; to++) {
      bool escaped = from[0] == '\\' && strspn(from + 1, "01234567") >= 3;
      *to = (char)(escaped ? (from[1] & 7) << 6 | (from[2] & 7) << 3 | (from[3] & 7) : from[0]);
      from += escaped ? 4 : 1;
   }
   *to = '\0';
   return path;
}

/* "id parent device branch folder ... - type source options" */
static bool parse_mount(char *line, struct mount *mount)
{
   char *tail = strstr(line, " - ");
   if (!tail)
      return false;
   *tail = '\0';
   tail += strlen(" - ");
   for (unsigned i = 0; i < 3; i++)
      strsep(&line, " ");
   mount->branch = strsep(&line, " ");
   mount->folder = strsep(&line, " ");
   mount->type = strsep(&tail, " ");
   strsep(&tail, " ");
   mount->options = strsep(&tail, "\n");
   return mount->folder && mount->options;
}

/* The number after `skipped` others in a file; 0 if there is none, as for "max". */
static long long read_number(const char *folder, const char *name, unsigned skipped)
{
   FILE *file = open_in(folder, name);
   if (!file)
      return 0;
   char line[64], *rest = fgets(line, sizeof line, file);
   fclose(file);
   long long number = 0;
   for (unsigned i = 0; rest && i <= skipped; i++)
      number = strtoll(rest, &rest, 10);
   return number;
}

static unsigned quota_of_group(const char *folder, bool is_v2)
{
   long long quota = read_number(folder, is_v2 ? "cpu.max" : "cpu.cfs_quota_us", 0);
   if (quota <= 0)
      return UINT_MAX;
   long long period = read_number(folder, is_v2 ? "cpu.max" : "cpu.cfs_period_us", is_v2);
   return period > 0 ? (unsigned)MIN2((quota - 1) / period + 1, UINT_MAX) : UINT_MAX;
}

/* The rest of the group's path, or NULL if it lies outside the branch. */
static const char *path_below(const char *branch, const char *group)
{
   size_t length = strcmp(branch, "/") == 0 ? 0 : strlen(branch);
   if (strncmp(group, branch, length) != 0)
      return NULL;
   const char *rest = group + length;
   bool leaves_namespace = strncmp(rest, "/../", 4) == 0 || strcmp(rest, "/..") == 0;
   return (*rest == '/' || !*rest) && !leaves_namespace ? rest : NULL;
}

static unsigned quota_in_mount(const char *root, const struct mount *mount,
                               const struct groups *groups)
{
   bool is_v2 = strcmp(mount->type, "cgroup2") == 0;
   bool is_v1 = strcmp(mount->type, "cgroup") == 0 && lists_cpu(mount->options);
   const char *group = is_v2 ? groups->v2 : is_v1 ? groups->v1 : NULL;
   const char *below = group ? path_below(unescape(mount->branch), group) : NULL;
   char *folder;
   if (!below || asprintf(&folder, "%s%s%s", root, unescape(mount->folder), below) < 0)
      return UINT_MAX;

   unsigned tightest = UINT_MAX;
   char *inner = folder + strlen(folder) - strlen(below);
   for (char *end = inner + strlen(inner); end; end = strrchr(inner, '/')) {
      *end = '\0';
      unsigned quota = quota_of_group(folder, is_v2);
      tightest = MIN2(tightest, quota);
   }
   free(folder);
   return tightest;
}

unsigned util_cgroup_cpu_quota(const char *root)
{
   FILE *mounts = open_in(root, "proc/self/mountinfo");
   if (!mounts)
      return UINT_MAX;
   struct groups groups = read_groups(root);
   unsigned tightest = UINT_MAX;
   char *line = NULL;
   for (size_t size = 0; getline(&line, &size, mounts) > 0;) {
      struct mount mount;
      unsigned quota = parse_mount(line, &mount) ? quota_in_mount(root, &mount, &groups) : UINT_MAX;
      tightest = MIN2(tightest, quota);
   }
   free(line);
   free(groups.v1);
   free(groups.v2);
   fclose(mounts);
   return tightest;
}
