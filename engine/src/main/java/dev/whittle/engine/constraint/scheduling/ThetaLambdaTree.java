package dev.whittle.engine.constraint.scheduling;

/** A {@link ThetaTree} with gray leaves, which also knows the greatest envelope that adding any one of them gives. */
final class ThetaLambdaTree {
    final ThetaTree white;
    private final long[] grayWork;
    private final long[] grayEnvelope;

    ThetaLambdaTree(int capacity) {
        white = new ThetaTree(capacity);
        grayWork = new long[white.work.length];
        grayEnvelope = new long[white.work.length];
    }

    /** Makes every task in play a white leaf. */
    void fill(TimeWindows windows) {
        white.clear(windows.count);
        for (int leaf = 0; leaf < windows.count; leaf++) {
            white.work[white.firstLeaf + leaf] = windows.duration[windows.byEst[leaf]];
            white.envelope[white.firstLeaf + leaf] = windows.ect(windows.byEst[leaf]);
        }
        for (int node = white.firstLeaf - 1; node > 0; node--) {
            white.combine(node);
        }
        System.arraycopy(white.work, 0, grayWork, 0, 2 * white.firstLeaf);
        System.arraycopy(white.envelope, 0, grayEnvelope, 0, 2 * white.firstLeaf);
    }

    void makeGray(int leaf) {
        int node = white.firstLeaf + leaf;
        white.work[node] = 0;
        white.envelope[node] = ThetaTree.EMPTY;
        for (node >>= 1; node > 0; node >>= 1) {
            white.combine(node);
            combineGray(node);
        }
    }

    void removeGray(int leaf) {
        int node = white.firstLeaf + leaf;
        grayWork[node] = 0;
        grayEnvelope[node] = ThetaTree.EMPTY;
        for (node >>= 1; node > 0; node >>= 1) {
            combineGray(node);
        }
    }

    long grayEnvelope() {
        return grayEnvelope[1];
    }

    /** The gray leaf behind a gray envelope that exceeds the white one. */
    int responsibleLeaf() {
        int node = 1;
        boolean byWork = false;
        while (node < white.firstLeaf) {
            int left = 2 * node;
            int right = left + 1;
            if (byWork) {
                node = grayWork[node] == grayWork[left] + white.work[right] ? left : right;
            } else if (grayEnvelope[node] == grayEnvelope[right]) {
                node = right;
            } else {
                byWork = grayEnvelope[node] == white.envelope[left] + grayWork[right];
                node = byWork ? right : left;
            }
        }
        return node - white.firstLeaf;
    }

    private void combineGray(int node) {
        int left = 2 * node;
        int right = left + 1;
        grayWork[node] = Math.max(grayWork[left] + white.work[right], white.work[left] + grayWork[right]);
        grayEnvelope[node] = Math.max(
                grayEnvelope[right],
                Math.max(white.envelope[left] + grayWork[right], grayEnvelope[left] + white.work[right]));
    }
}
