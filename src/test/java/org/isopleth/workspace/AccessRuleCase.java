package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.isopleth.workspace.model.RefusedException;

/** Collects rules that say who may take an action, and tries each as every kind of caller. */
abstract class AccessRuleCase extends GroupCase {
    private static final Set<RefusedException.Kind> DENIALS =
            Set.of(RefusedException.Kind.SIGN_IN, RefusedException.Kind.FORBIDDEN, RefusedException.Kind.NOT_FOUND);

    private final List<Rule> rules = new ArrayList<>();
    /** The caller who is being tried. */
    CallerKind caller;

    /** @param action it fails by a refusal, or by answering false */
    private record Rule(String method, Set<CallerKind> allowed, Predicate<Workspace> action) {}

    private static final class Undo extends RuntimeException {}

    void does(String method, Set<CallerKind> allowed, Consumer<Workspace> action) {
        sees(method, allowed, workspace -> {
            action.accept(workspace);
            return true;
        });
    }

    void sees(String method, Set<CallerKind> allowed, Predicate<Workspace> action) {
        rules.add(new Rule(method, allowed, action));
    }

    void assertRulesHoldAndCoverAllActions() {
        assertThat(rules.stream().map(Rule::method).distinct()).containsExactlyInAnyOrderElementsOf(publicActions());
        var softly = new SoftAssertions();
        for (Rule rule : rules) {
            softly.assertThat(Arrays.stream(CallerKind.values()).filter(who -> succeeds(who, rule)))
                    .as(rule.method())
                    .containsExactlyInAnyOrderElementsOf(rule.allowed());
        }
        softly.assertAll();
    }

    /** Returns the methods of each service that the workspace offers, so that a new service is noticed too. */
    private static Set<String> publicActions() {
        Stream<Class<?>> parts = publicMethods(Workspace.class)
                .filter(method -> method.getParameterCount() == 0
                        && method.getReturnType().getName().startsWith("org.isopleth."))
                .map(Method::getReturnType);
        return Stream.concat(parts, Stream.of(Presence.Participation.class))
                .flatMap(AccessRuleCase::publicMethods)
                .map(method -> method.getDeclaringClass().getSimpleName() + "." + method.getName())
                .collect(Collectors.toSet());
    }

    private static Stream<Method> publicMethods(Class<?> type) {
        return Arrays.stream(type.getDeclaredMethods()).filter(method -> Modifier.isPublic(method.getModifiers()));
    }

    /** Tries a rule in a transaction that is then rolled back, so that all attempts meet the same group. */
    private boolean succeeds(CallerKind who, Rule rule) {
        caller = who;
        var allowed = new AtomicBoolean();
        assertThatThrownBy(() -> group.storage.database().runInTransaction(() -> {
                    try {
                        allowed.set(rule.action().test(group.as(who)));
                    } catch (RefusedException refusal) {
                        assertThat(refusal.kind()).isIn(DENIALS);
                    }
                    throw new Undo();
                }))
                .as(rule.method() + " as " + who)
                .isInstanceOf(Undo.class);
        return allowed.get();
    }

    /** Returns the private project of the caller who is being tried. */
    String privateProject() {
        return group.id(caller);
    }
}
