/* Fuzzes glProgramBinary, and draws with whatever links. The input is what follows a binary's
 * header; it gets a true one, or the checksum would stop nearly everything. */
#include "context.h"
#include "util/hash.h"

struct header {
   uint64_t identity, checksum;
};

static struct header header;
static GLenum format;

static void learn_header(void)
{
   GLuint program = glCreateProgram(), shader = glCreateShader(GL_VERTEX_SHADER);
   glShaderSource(shader, 1, &(const char *){"void main() { gl_Position = gl_Vertex; }"}, NULL);
   glCompileShader(shader);
   glAttachShader(program, shader);
   glLinkProgram(program);
   char bytes[256];
   GLsizei size = 0;
   glGetProgramBinary(program, sizeof bytes, &size, &format, bytes);
   REQUIRE((size_t)size > sizeof header);
   memcpy(&header, bytes, sizeof header);
   REQUIRE(header.checksum == util_hash(bytes + sizeof header, size - sizeof header));
}

static void draw(GLuint program)
{
   static const float corners[][2] = {{-1, -1}, {1, -1}, {0, 1}, {1, 1}, {-1, 1}, {0, 0}};
   static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES, GL_TRIANGLES_ADJACENCY};
   glUseProgram(program);
   for (GLuint i = 0; i < 4; i++) {
      glVertexAttribPointer(i, 2, GL_FLOAT, GL_FALSE, 0, corners);
      glEnableVertexAttribArray(i);
      glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, i, i + 1);
      glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 100, NULL, GL_STATIC_DRAW);
   }
   for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
      glBeginTransformFeedback(MIN2(modes[i], GL_TRIANGLES));
      glDrawArrays(modes[i], 0, ARRAY_SIZE(corners));
      glEndTransformFeedback();
   }
   glFinish();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
   fuzz_context_begin(FUZZ_COMPAT, 0, 3, 3);
   if (!format)
      learn_header();
   char *binary = malloc(sizeof header + size);
   REQUIRE(binary);
   header.checksum = util_hash(data, size);
   memcpy(binary, &header, sizeof header);
   memcpy(binary + sizeof header, data, size);

   GLuint program = glCreateProgram();
   GLint linked = 0, log_length = 0;
   glProgramBinary(program, format, binary, (GLsizei)(sizeof header + size));
   free(binary);
   glGetProgramiv(program, GL_LINK_STATUS, &linked);
   glGetProgramiv(program, GL_INFO_LOG_LENGTH, &log_length);
   REQUIRE(glGetError() == GL_NO_ERROR && (linked || log_length > 1));
   if (linked)
      draw(program);
   fuzz_context_end();
   return 0;
}
