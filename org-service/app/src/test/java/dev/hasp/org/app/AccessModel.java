package dev.hasp.org.app;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Who may read and write, in the plainest terms. It shares no code with the server, and knows everything by number. */
final class AccessModel {
    enum Kind {
        ADMIT,
        SUSPEND,
        REMOVE,
        SET_ROLE,
        CREATE_GROUP,
        DELETE_GROUP,
        JOIN,
        LEAVE,
        GRANT,
        REVOKE,
        GRANT_GROUP,
        REVOKE_GROUP
    }

    /** Person 0 owns the organization and is never changed. {@code flag} means "admin" or "may write". */
    record Step(Kind kind, int actor, int person, int group, int vault, boolean flag) {}

    private record Pair(int who, int what) {}

    private final Set<Integer> members = new HashSet<>(Set.of(0));
    private final Set<Integer> active = new HashSet<>(Set.of(0));
    private final Set<Integer> admins = new HashSet<>(Set.of(0));
    private final Set<Integer> groups = new HashSet<>();
    private final Set<Pair> inGroup = new HashSet<>();
    private final Map<Pair, Boolean> direct = new HashMap<>();
    private final Map<Pair, Boolean> throughGroup = new HashMap<>();

    boolean isActive(int person) {
        return active.contains(person);
    }

    boolean mayRead(int person, int vault) {
        return isActive(person) && !grants(person, vault).isEmpty();
    }

    boolean mayWrite(int person, int vault) {
        return isActive(person) && grants(person, vault).contains(true);
    }

    /** Takes the step if it is allowed and possible, and says whether it was. */
    boolean take(Step step) {
        boolean allowed = switch (step.kind()) {
            case ADMIT, SUSPEND, REMOVE, SET_ROLE -> step.actor() == 0;
            default -> isActive(step.actor()) && admins.contains(step.actor());
        };
        if (!allowed || !isPossible(step)) {
            return false;
        }
        change(step);
        return true;
    }

    private boolean isPossible(Step step) {
        return switch (step.kind()) {
            case ADMIT -> !isActive(step.person());
            case SUSPEND, REMOVE, SET_ROLE, GRANT -> members.contains(step.person());
            case CREATE_GROUP -> !groups.contains(step.group());
            case DELETE_GROUP, GRANT_GROUP -> groups.contains(step.group());
            case JOIN -> members.contains(step.person()) && groups.contains(step.group());
            case LEAVE -> inGroup.contains(new Pair(step.person(), step.group()));
            case REVOKE -> direct.containsKey(new Pair(step.person(), step.vault()));
            case REVOKE_GROUP -> throughGroup.containsKey(new Pair(step.group(), step.vault()));
        };
    }

    private void change(Step step) {
        int person = step.person();
        int group = step.group();
        switch (step.kind()) {
            case ADMIT -> {
                members.add(person);
                active.add(person);
                setAdmin(person, step.flag());
            }
            case SUSPEND -> active.remove(person);
            case REMOVE -> {
                members.remove(person);
                active.remove(person);
                inGroup.removeIf(pair -> pair.who() == person);
                direct.keySet().removeIf(pair -> pair.who() == person);
            }
            case SET_ROLE -> setAdmin(person, step.flag());
            case CREATE_GROUP -> groups.add(group);
            case DELETE_GROUP -> {
                groups.remove(group);
                inGroup.removeIf(pair -> pair.what() == group);
                throughGroup.keySet().removeIf(pair -> pair.who() == group);
            }
            case JOIN -> inGroup.add(new Pair(person, group));
            case LEAVE -> inGroup.remove(new Pair(person, group));
            case GRANT -> direct.put(new Pair(person, step.vault()), step.flag());
            case REVOKE -> direct.remove(new Pair(person, step.vault()));
            case GRANT_GROUP -> throughGroup.put(new Pair(group, step.vault()), step.flag());
            case REVOKE_GROUP -> throughGroup.remove(new Pair(group, step.vault()));
        }
    }

    private void setAdmin(int person, boolean admin) {
        admins.remove(person);
        if (admin) {
            admins.add(person);
        }
    }

    private List<Boolean> grants(int person, int vault) {
        return Stream.concat(
                        Stream.of(direct.get(new Pair(person, vault))),
                        groups.stream()
                                .filter(group -> inGroup.contains(new Pair(person, group)))
                                .map(group -> throughGroup.get(new Pair(group, vault))))
                .filter(Objects::nonNull)
                .toList();
    }
}
