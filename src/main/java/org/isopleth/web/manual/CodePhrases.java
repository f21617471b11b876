package org.isopleth.web.manual;

import java.io.IOException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * Reads the fixed parts of Isopleth's messages from its compiled classes, without loading them. The build joins strings
 * with {@code -XDstringConcat=inline}, so each part is a constant in the method that uses it.
 */
final class CodePhrases extends ClassVisitor {
    private static final String ROOT = "org/isopleth/";
    private static final int SHORTEST_PHRASE = 9;

    private final String className;
    private final BiConsumer<String, String> action;

    private CodePhrases(String className, BiConsumer<String, String> action) {
        super(SpringAsmInfo.ASM_VERSION);
        this.className = className;
        this.action = action;
    }

    /**
     * Gives each phrase to an action, after the name of its method, such as {@code density.RangeFinder.describe}. A
     * lambda counts as its method, and a nested class as its outer class.
     */
    static void forEach(BiConsumer<String, String> action) throws IOException {
        String own = new ClassPathResource(CodePhrases.class.getName().replace('.', '/') + ".class")
                .getURL()
                .toString();
        String classes = own.substring(0, own.lastIndexOf(ROOT)) + ROOT + "**/*.class";
        for (Resource file : new PathMatchingResourcePatternResolver().getResources(classes)) {
            var reader = new ClassReader(file.getContentAsByteArray());
            String name = reader.getClassName()
                    .substring(ROOT.length())
                    .split("\\$")[0]
                    .replace('/', '.');
            reader.accept(new CodePhrases(name, action), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        }
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        String method = className + "." + (name.startsWith("lambda$") ? name.split("\\$")[1] : name);
        return new MethodVisitor(api) {
            @Override
            public void visitLdcInsn(Object constant) {
                if (constant instanceof String text
                        && text.strip().length() >= SHORTEST_PHRASE
                        && text.strip().contains(" ")) {
                    action.accept(method, text.strip());
                }
            }
        };
    }
}
